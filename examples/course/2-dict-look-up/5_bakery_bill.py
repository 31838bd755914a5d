# %% About
# - Name: Bakery Bill
# - Difficulty: hard
# - Lines: 6
# - Minutes: 10
# - Points: 3

# %% English
# 1. Each line of the file `prices.csv` holds an item, a comma and a price in cents
# 2. Read it into `prices: dict[str, int]`
# 3. Store the cost of `BASKET`, in cents, in `total: int`
# 4. Use a `with` statement
# 5. Do not use the `csv` module

# %% Hints
# - `line.split(',')` cuts a line at its comma
# - `int()` ignores the newline at the end of a line

# %% Doctests
"""
>>> prices['pie']
420
>>> len(prices)
4
>>> total
1130
"""

# %% Data
BASKET = ['bun', 'loaf', 'bun', 'pie']

# %% Result
prices = ...
total = ...

# %% Solution
prices = {}
with open('prices.csv') as file:
    for line in file:
        item, cents = line.split(',')
        prices[item] = int(cents)

total = sum(prices[item] for item in BASKET)
