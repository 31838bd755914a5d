# %% About
# - Name: Last Item
# - Difficulty: easy
# - Lines: 1
# - Minutes: 2

# %% English
# 1. Store the last bird of `BIRDS` in `result`
# 2. Use getitem
# 3. Do not use slice

# %% Polish
# 1. Zapisz ostatniego ptaka z `BIRDS` w `result`
# 2. Użyj getitem
# 3. Nie używaj slice

# %% Hints
# - A negative index counts from the end

# %% Doctests
"""
>>> assert result is not Ellipsis, \
'Replace the `...` with your answer'

>>> result
'wren'
"""

# %% Data
BIRDS = ['heron', 'robin', 'swift', 'wren']

# %% Result
result = ...

# %% Solution
result = BIRDS[-1]
