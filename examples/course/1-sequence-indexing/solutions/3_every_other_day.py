result = DAYS[::2]
