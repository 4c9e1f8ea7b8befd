"""CPLEX, whose free edition solves up to 1000 rows and columns."""

import cplex

from model import INFEASIBLE, OPTIMAL, REFUSED, Result


def solve(path: str) -> Result:
    with cplex.Cplex() as problem:
        for silence in (problem.set_log_stream, problem.set_results_stream, problem.set_warning_stream):
            silence(None)
        problem.parameters.threads.set(1)
        problem.parameters.mip.tolerances.mipgap.set(0)
        problem.parameters.mip.tolerances.absmipgap.set(0)
        try:
            problem.read(path)
            problem.solve()
        except cplex.exceptions.CplexError as error:
            return Result(REFUSED, message=str(error))
        solution = problem.solution
        status = solution.get_status_string()
        if INFEASIBLE in status:
            return Result(INFEASIBLE)
        if not status.removeprefix("integer ").startswith(OPTIMAL):
            return Result(status)
        names = problem.variables.get_names()
        return Result(OPTIMAL, solution.get_objective_value(), solution.get_values(), names)
