def tally(orders):
    """Return a dict that says how many times each item was ordered.

    Do not use the `collections` module.

    >>> tally(['bun', 'pie', 'bun']) == {'bun': 2, 'pie': 1}
    True
    >>> tally(['tart'] * 3)
    {'tart': 3}
    >>> tally([])
    {}
    """
    ...


# %% About
# - Name: Tally Orders
# - Difficulty: medium
# - Lines: 4
# - Minutes: 6
# - Points: 2

# %% Solution
def tally(orders):
    counts = {}
    for item in orders:
        counts[item] = counts.get(item, 0) + 1
    return counts
