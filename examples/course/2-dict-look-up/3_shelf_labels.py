# %% About
# - Name: Shelf Labels
# - Difficulty: medium
# - Lines: 1
# - Minutes: 4
# - Points: 2

# %% English
# 1. `SHELVES` gives the shelf of each jar, and no two jars share one
# 2. Store the opposite look-up, from shelf to jar, in `result: dict`
# 3. Use a dict comprehension

# %% Hints
# - `items()` gives each key together with its value

# %% Doctests
"""
>>> sorted(result.items())
[('A1', 'honey'), ('A2', 'jam'), ('B1', 'tahini')]
"""

# %% Data
SHELVES = {'honey': 'A1', 'jam': 'A2', 'tahini': 'B1'}

# %% Result
result = ...

# %% Solution
result = {shelf: jar for jar, shelf in SHELVES.items()}

# %% Variant
SHELVES = {'mustard': 'C3', 'olives': 'A1'}
