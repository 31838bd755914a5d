# %% About
# - Name: New Sighting
# - Difficulty: easy
# - Lines: 1
# - Minutes: 2

# %% English
# 1. Put `ANIMAL` into the set `result`
# 2. Use the `add` method

# %% Doctests
"""
>>> sorted(result)
['badger', 'fox', 'owl']
"""

# %% Data
ANIMAL = 'badger'

# %% Result
result = {'fox', 'owl'}

# %% Solution
result.add(ANIMAL)
