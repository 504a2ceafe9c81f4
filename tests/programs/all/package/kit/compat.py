from itertools import izip
