Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            1            1               Integer     x
        1                   0          0.8          0.5               Continuous  y
        2                   0            1            0               Integer     z
        3              123456       123456       123456               Continuous  stamp
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                 1.5          inf          1.5               c1

Model status: Optimal

Objective value: 3.5
