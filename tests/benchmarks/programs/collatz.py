lengths = {1: 1}


def length(n):
    if n not in lengths:
        lengths[n] = 1 + length(n // 2 if n % 2 == 0 else 3 * n + 1)
    return lengths[n]


print(max(range(1, 500_000), key=length), len(lengths))
