from distutils.core import setup

setup(name="shop", version="0.9", packages=["shop"], scripts=["till.py"])
