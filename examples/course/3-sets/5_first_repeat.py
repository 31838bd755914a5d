# %% About
# - Name: First Repeat
# - Difficulty: hard
# - Lines: 6
# - Minutes: 10
# - Points: 4
# - Timeout: 3

# %% English
# 1. Ringed birds are caught one by one, and `rings` lists their numbers
# 2. Write `first_repeat(rings)`: the first number that comes a second time, or `None`
# 3. It must be quick for 200,000 birds

# %% Rules
# - require: for
# - forbid: .count(), .index()

# %% Hints
# - Keep the numbers that you have passed
# - `in` is slow on a long list and quick on a set

# %% Doctests
"""
>>> first_repeat([7, 3, 9, 3, 7])
3
>>> first_repeat([1, 2, 3]) is None
True
>>> first_repeat(list(range(200_000)) + [41])
41
"""

# %% Hidden
"""
>>> first_repeat([0, 0])
0
>>> first_repeat([5, 8, 2, 5, 8])
5
"""

# %% Result
def first_repeat(rings):
    ...

# %% Solution
def first_repeat(rings):
    passed = set()
    for ring in rings:
        if ring in passed:
            return ring
        passed.add(ring)
    return None
