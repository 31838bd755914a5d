# %% About
# - Name: Species Count
# - Difficulty: easy
# - Lines: 1
# - Minutes: 2

# %% English
# 1. Store the number of different animals in `SIGHTINGS` in `result: int`
# 2. Do not use loops

# %% Polish
# 1. Zapisz liczbę różnych zwierząt z `SIGHTINGS` w `result: int`
# 2. Nie używaj pętli

# %% Hints
# - `set()` drops the repeats

# %% Doctests
"""
>>> result
3
"""

# %% Data
SIGHTINGS = ['owl', 'fox', 'owl', 'hare', 'fox', 'owl']

# %% Result
result = ...

# %% Solution
result = len(set(SIGHTINGS))
