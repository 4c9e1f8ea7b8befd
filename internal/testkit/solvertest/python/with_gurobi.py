"""Gurobi, whose free edition solves up to 2000 rows and columns, or 200 columns if quadratic."""

import gurobipy
from gurobipy import GRB

from model import INFEASIBLE, OPTIMAL, REFUSED, Result

ENVIRONMENT = gurobipy.Env(params={"OutputFlag": 0, "Threads": 1, "MIPGap": 0, "MIPGapAbs": 0})


def solve(path: str) -> Result:
    try:
        problem = gurobipy.read(path, ENVIRONMENT)
        problem.optimize()
    except gurobipy.GurobiError as error:
        return Result(REFUSED, message=str(error))
    if problem.Status in (GRB.INFEASIBLE, GRB.INF_OR_UNBD):
        return Result(INFEASIBLE)
    if problem.Status != GRB.OPTIMAL:
        return Result(f"status {problem.Status}")
    columns = problem.getVars()
    return Result(OPTIMAL, problem.ObjVal, [c.X for c in columns], [c.VarName for c in columns])
