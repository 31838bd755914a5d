# %% About
# - Name: Every Other Day
# - Difficulty: easy
# - Lines: 1
# - Minutes: 3

# %% English
# 1. A fern is watered on the first day of `DAYS`, then on every second day
# 2. Store those days in `result: list[str]`
# 3. Use slice
# 4. Do not use `for` or `while`

# %% Hints
# - The third number of a slice is its step

# %% Doctests
"""
>>> result
['Mon', 'Wed', 'Fri', 'Sun']
"""

# %% Data
DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

# %% Result
result = ...
