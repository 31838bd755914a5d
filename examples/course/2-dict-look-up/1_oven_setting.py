# %% About
# - Name: Oven Setting
# - Difficulty: easy
# - Lines: 1
# - Minutes: 2

# %% English
# 1. Store the temperature for `DISH` in `result: int`
# 2. Use getitem

# %% Polish
# 1. Zapisz temperaturę dla `DISH` w `result: int`
# 2. Użyj getitem

# %% Doctests
"""
>>> assert type(result) is int, \
'`result` must be a whole number'

>>> result
230
"""

# %% Data
TEMPERATURES = {'meringue': 110, 'sponge': 180, 'bread': 230}
DISH = 'bread'

# %% Result
result = ...

# %% Solution
result = TEMPERATURES[DISH]
