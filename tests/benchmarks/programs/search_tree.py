def insert(tree, key):
    if tree is None:
        return [key, None, None]
    if key < tree[0]:
        tree[1] = insert(tree[1], key)
    elif key > tree[0]:
        tree[2] = insert(tree[2], key)
    return tree


def height(tree):
    return 0 if tree is None else 1 + max(height(tree[1]), height(tree[2]))


root, state = None, 1
for _ in range(200_000):
    state = state * 48271 % 2147483647
    root = insert(root, state)
print(height(root))
