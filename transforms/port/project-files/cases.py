# case: an option of Python 2
# expect: manual
#!/usr/bin/python2 -3
a = 1

# case: a bare python in code for Python 3
# from: 3
#!/usr/bin/env python
a = 1

# case: a test for an old Python 3
# from: 3
import sys
if sys.version_info < (3, 6):
    sys.exit("too old")

# case: an interpreter in a folder of its own
# from: 3
# expect: review
#!/opt/old/bin/python2.7 -u
a = 1
# after:
#!/opt/old/bin/python3 -u
a = 1

# case: a script of Python 2
# from: 2
# expect: safe
#! /usr/bin/env python
if __name__ == "__main__":
    main()
# after:
#! /usr/bin/env python3
if __name__ == "__main__":
    main()

# case: a refusal of Python 3
# from: 2
# expect: review
import sys
if sys.version_info[0] != 2:
    raise RuntimeError("Python 2 only")
a = 1
# after:
a = 1
