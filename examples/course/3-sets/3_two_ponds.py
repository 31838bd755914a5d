# %% About
# - Name: Two Ponds
# - Difficulty: medium
# - Lines: 2
# - Minutes: 4
# - Points: 2

# %% English
# 1. Store the animals that live in both ponds in `shared: set[str]`
# 2. Store those that live only in the upper pond in `upper_only: set[str]`
# 3. Do not use `for`, `while` or `if`

# %% Doctests
"""
>>> sorted(shared)
['frog', 'newt']
>>> sorted(upper_only)
['carp']
"""

# %% Data
UPPER = {'carp', 'frog', 'newt'}
LOWER = {'duck', 'frog', 'newt', 'toad'}

# %% Result
shared = ...
upper_only = ...

# %% Solution
shared = UPPER & LOWER
upper_only = UPPER - LOWER

# %% Variant
UPPER = {'eel', 'pike', 'toad'}
LOWER = {'toad'}
