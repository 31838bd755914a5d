# %% About
# - Name: Middle Item
# - Difficulty: medium
# - Lines: 1
# - Minutes: 5
# - Points: 2

# %% English
# 1. Write `middle(items)`, which returns the item in the middle of a sequence
# 2. Of two middle items, it returns the later one
# 3. Do not use `if`

# %% Hints
# - `7 // 2` is `3`

# %% Doctests
"""
>>> middle(['low', 'mid', 'high'])
'mid'
>>> middle('pine')
'n'
"""

# %% Hidden
"""
>>> middle([8])
8
>>> middle((10, 20, 30, 40, 50, 60))
40
"""

# %% Result
def middle(items):
    ...

# %% Solution
def middle(items):
    return items[len(items) // 2]
