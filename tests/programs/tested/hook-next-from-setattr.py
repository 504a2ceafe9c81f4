class Countdown(object):
    left = 2

    def __iter__(self):
        return self


def step(self):
    if not self.left:
        raise StopIteration
    self.left -= 1
    return self.left


setattr(Countdown, "ne" + "xt", step)
print list(Countdown())
