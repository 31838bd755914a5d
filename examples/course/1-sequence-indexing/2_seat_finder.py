"""
* Assignment: Seat Finder
* Complexity: easy
* Lines of code: 2 lines
* Time: 3 min

English:
    1. `SEATS` lists the rows of a small theatre, from the stage to the back
    2. Put the whole front row in `front`
    3. Put the name in the second seat of the back row in `guest`
    4. Requirements:
        a. Use indexes
        b. Do not use `for`, `while` or slices

Hints:
    * `SEATS[0]` is a list too, so it can be indexed again

Tests:
    >>> front
    ['Ada', 'Bo', 'Cy']
    >>> guest
    'Hal'
"""

SEATS = [
    ['Ada', 'Bo', 'Cy'],
    ['Di', 'Ed', 'Flo'],
    ['Gus', 'Hal', 'Ivy'],
]

front = ...
guest = ...

# Solution
front = SEATS[0]
guest = SEATS[-1][1]
