# %% About
# - Name: Bags In Stock
# - Difficulty: easy
# - Lines: 1
# - Minutes: 3

# %% English
# 1. Write `bags(name)`, which returns how many bags of it are in `STOCK`
# 2. What is not listed has 0 bags
# 3. Use the `get` method
# 4. Do not use `if` or `try`

# %% Hints
# - The second argument of `get()` is what it returns for a missing key

# %% Doctests
"""
>>> bags('flour')
4
>>> bags('saffron')
0
"""

# %% Hidden
"""
>>> bags('oats')
7
>>> bags('')
0
"""

# %% Data
STOCK = {'flour': 4, 'sugar': 2, 'oats': 7}

# %% Result
def bags(name):
    ...

# %% Solution
def bags(name):
    return STOCK.get(name, 0)
