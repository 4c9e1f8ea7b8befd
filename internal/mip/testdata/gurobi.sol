# Solution for model obj
# Objective value = 3.5
x 1
y 0.5
z 0
stamp 123456
