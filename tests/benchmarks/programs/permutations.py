def permutations(items):
    if len(items) <= 1:
        return [items]
    return [[first] + rest for i, first in enumerate(items) for rest in permutations(items[:i] + items[i + 1 :])]


def bubble_sort(items):
    swaps = 0
    for end in range(len(items) - 1, 0, -1):
        for i in range(end):
            if items[i] > items[i + 1]:
                items[i], items[i + 1] = items[i + 1], items[i]
                swaps += 1
    return swaps


orders = permutations(list(range(9)))
print(sum(all(a != b for a, b in zip(order, range(9))) for order in orders))
print(sum(map(bubble_sort, orders[::4])))
