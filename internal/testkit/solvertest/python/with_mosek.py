"""Mosek, which reads files without a licence. SCIP solves what it read."""

import mosek

import with_scip
from model import REFUSED, UNBOUNDED, Affine, Column, Cone, Model, Product, Result, Row, Term


def solve(path: str) -> Result:
    try:
        return with_scip.solve_model(read(path))
    except mosek.Error as error:
        return Result(REFUSED, message=str(error))


def read(path: str) -> Model:
    with mosek.Task() as task:
        task.readdata(path)
        if task.getobjsense() != mosek.objsense.minimize:
            raise ValueError(f"{path} does not minimise")
        columns = [_column(task, j) for j in range(task.getnumvar())]
        rows = [_row(task, i) for i in range(task.getnumcon())]
        model = Model(columns, task.getcfix(), rows, [])
        for k in range(task.getnumacc()):
            _add_conic(model, task, k)
        return model


def _range(key: mosek.boundkey, lower: float, upper: float) -> tuple[float, float]:
    keys = mosek.boundkey
    return (
        -UNBOUNDED if key in (keys.fr, keys.up) else lower,
        UNBOUNDED if key in (keys.fr, keys.lo) else upper,
    )


def _terms(count: int, columns: list[int], coefficients: list[float]) -> list[Term]:
    return [Term(int(columns[k]), float(coefficients[k])) for k in range(count)]


def _column(task: mosek.Task, j: int) -> Column:
    integer = task.getvartype(j) == mosek.variabletype.type_int
    return Column(task.getvarname(j), *_range(*task.getvarbound(j)), task.getcj(j), integer)


def _row(task: mosek.Task, i: int) -> Row:
    # Mosek holds the lower triangle of Q, in a row that means a'x + x'Qx / 2.
    _, firsts, seconds, entries = task.getqconk(i)
    products = [
        Product(int(second), int(first), entry / 2 if first == second else entry)
        for first, second, entry in zip(firsts, seconds, entries, strict=True)
    ]
    return Row(_terms(*task.getarow(i)), products, *_range(*task.getconbound(i)))


def _add_conic(model: Model, task: mosek.Task, k: int) -> None:
    """Add a constraint of the form "expressions lie in a domain", as all of a CBF file's are."""
    entries = [
        Affine(task.getafeg(i) - shift, _terms(*task.getafefrow(i)))
        for i, shift in zip(task.getaccafeidxlist(k), task.getaccb(k), strict=True)
    ]
    domain, domains = task.getdomaintype(task.getaccdomain(k)), mosek.domaintype
    if domain == domains.quadratic_cone:
        model.cones.append(Cone(entries[0], entries[1:]))
        return
    keys = mosek.boundkey
    key = {domains.rplus: keys.lo, domains.rminus: keys.up, domains.rzero: keys.fx}[domain]
    model.rows += [Row(e.terms, [], *_range(key, -e.constant, -e.constant)) for e in entries]
