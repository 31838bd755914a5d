result = BIRDS[-1]
