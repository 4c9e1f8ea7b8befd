"""HiGHS."""

import highspy

from model import INFEASIBLE, OPTIMAL, REFUSED, Result


def solve(path: str) -> Result:
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}.items():
        highs.setOptionValue(option, value)
    if highs.readModel(path) == highspy.HighsStatus.kError:
        return Result(REFUSED)
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus()).lower()
    if status != OPTIMAL:
        return Result(INFEASIBLE if INFEASIBLE in status else status)
    values, names = list(highs.getSolution().col_value), list(highs.getLp().col_names_)
    return Result(OPTIMAL, highs.getObjectiveValue(), values, names)
