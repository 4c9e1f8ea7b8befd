Model status
Optimal

# Primal solution values
Feasible
Objective 3.5
# Columns 4
x 1
y 0.5
z 0
stamp 123456
# Rows 1
c1 1.5

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
