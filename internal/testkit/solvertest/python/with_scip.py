"""SCIP, on a file or on a model that another solver read."""

import importlib
from typing import Any

import pyscipopt

from model import INFEASIBLE, OPTIMAL, REFUSED, UNBOUNDED, Model, Result, Term


def solve(path: str) -> Result:
    if path.endswith(".cbf"):
        return solve_model(importlib.import_module("with_mosek").read(path))
    scip = _quiet()
    try:
        scip.readProblem(path)
    except OSError as error:
        return Result(REFUSED, message=str(error))
    # SCIP sorts its columns by type, but numbers them as it reads them.
    return _optimize(scip, sorted(scip.getVars(), key=lambda column: column.getIndex()))


def solve_model(model: Model) -> Result:
    scip = _quiet()
    x = [
        scip.addVar(c.name, "I" if c.integer else "C", _bound(c.lower), _bound(c.upper), c.cost)
        for c in model.columns
    ]
    scip.addObjoffset(model.offset)

    def linear(terms: list[Term]) -> Any:  # noqa: ANN401
        return pyscipopt.quicksum(t.coefficient * x[t.column] for t in terms)

    for row in model.rows:
        products = pyscipopt.quicksum(p.coefficient * x[p.first] * x[p.second] for p in row.products)
        scip.addCons(pyscipopt.ExprCons(linear(row.terms) + products, _bound(row.lower), _bound(row.upper)))
    for cone in model.cones:
        head = scip.addVar(lb=0)
        body = [scip.addVar(lb=None) for _ in cone.body]
        for column, entry in zip([head, *body], [cone.head, *cone.body], strict=True):
            scip.addCons(column - linear(entry.terms) == entry.constant)
        scip.addCons(pyscipopt.quicksum(u * u for u in body) <= head * head)
    return _optimize(scip, x)


def _bound(x: float) -> float | None:
    return x if abs(x) < UNBOUNDED else None


def _quiet() -> pyscipopt.Model:
    scip = pyscipopt.Model()
    scip.hideOutput()
    return scip


def _optimize(scip: pyscipopt.Model, columns: list[pyscipopt.Variable]) -> Result:
    scip.optimize()
    status = scip.getStatus()
    if status != OPTIMAL:
        return Result(INFEASIBLE if status == "inforunbd" else status)
    return Result(OPTIMAL, scip.getObjVal(), [scip.getVal(c) for c in columns], [c.name for c in columns])
