"""What passes between the solvers and the Go tests, named as in package ir."""

from dataclasses import dataclass, field

UNBOUNDED = 1e30

OPTIMAL = "optimal"
INFEASIBLE = "infeasible"
REFUSED = "refused"


@dataclass
class Result:
    status: str
    objective: float = 0.0
    values: list[float] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    message: str = ""


@dataclass
class Column:
    name: str
    lower: float
    upper: float
    cost: float
    integer: bool


@dataclass
class Term:
    column: int
    coefficient: float


@dataclass
class Product:
    first: int
    second: int
    coefficient: float


@dataclass
class Row:
    terms: list[Term]
    products: list[Product]
    lower: float
    upper: float


@dataclass
class Affine:
    constant: float
    terms: list[Term]


@dataclass
class Cone:
    head: Affine
    body: list[Affine]


@dataclass
class Model:
    columns: list[Column]
    offset: float
    rows: list[Row]
    cones: list[Cone]
