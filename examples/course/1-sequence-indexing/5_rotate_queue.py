# %% About
# - Name: Rotate Queue
# - Difficulty: medium
# - Lines: 1
# - Minutes: 6
# - Points: 3

# %% English
# 1. The first `SERVED` people of `QUEUE` go to its back, in the same order
# 2. Store the new queue in `result: list[str]`, and leave `QUEUE` as it is
# 3. Build it from slices, with no loop

# %% Rules
# - require: slice
# - forbid: for, while, .pop(), import

# %% Hints
# - `+` joins two lists

# %% Doctests
"""
>>> result
['Cy', 'Di', 'Ed', 'Ada', 'Bo']
"""

# %% Data
QUEUE = ['Ada', 'Bo', 'Cy', 'Di', 'Ed']
SERVED = 2

# %% Result
result = ...

# %% Solution
result = QUEUE[SERVED:] + QUEUE[:SERVED]

# %% Variant
QUEUE = ['Flo', 'Gus', 'Hal', 'Ivy']
SERVED = 3

# %% Variant
SERVED = 0
