# minipy: course
def build(depth):
    if depth == 0:
        return []
    return [build(depth - 1), build(depth - 1)]

def size(tree):
    if len(tree) == 0:
        return 1
    return 1 + size(tree[0]) + size(tree[1])

total = 0
for i in list(range(100)):
    total = total + size(build(14))
print(total)
