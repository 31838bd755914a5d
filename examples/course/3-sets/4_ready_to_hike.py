# %% About
# - Name: Ready To Hike
# - Difficulty: medium
# - Lines: 1
# - Minutes: 4
# - Points: 2

# %% English
# 1. Write `is_ready(packed)`, where `packed` is a list
# 2. It returns whether everything in `NEEDED` is packed
# 3. Do not use `all()` or any control-flow statement

# %% Doctests
"""
>>> is_ready(['map', 'water', 'torch', 'apple'])
True
>>> is_ready(['map', 'apple'])
False
"""

# %% Hidden
"""
>>> is_ready(['torch', 'map', 'water'])
True
>>> is_ready(['map', 'map', 'water', 'water'])
False
"""

# %% Data
NEEDED = {'map', 'torch', 'water'}

# %% Result
def is_ready(packed):
    ...

# %% Solution
def is_ready(packed):
    return NEEDED <= set(packed)
