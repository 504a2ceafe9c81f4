# case: a feature whose name is used, and one that still counts
# from: 3
from __future__ import annotations, division
print(division.optional)

# case: an import that keeps a string from being the docstring
# from: 3
from __future__ import division
"no docstring"

# case: an encoding that matters
# from: 3
# coding: latin-1
a = "é"

# case: a comment that says more
# from: 3
# -*- mode: python; coding: utf-8 -*-
a = 1

# case: a second declaration would take over
# from: 3
# coding: utf-8
# vim: set fileencoding=latin-1 :
a = 1

# case: all three
# from: 3
#!/usr/bin/env python
# -*- coding: utf-8 -*-
"""Text."""
from __future__ import (absolute_import,
                        unicode_literals)

a = U"é" u'b' ""u"c"
# after:
#!/usr/bin/env python
"""Text."""

a = "é" 'b' "" "c"

# case: a file of nothing else
# from: 3
# coding=utf8
# A note.
# after:
# A note.
