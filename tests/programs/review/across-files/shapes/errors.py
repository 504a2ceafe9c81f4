class Abort:
    pass
