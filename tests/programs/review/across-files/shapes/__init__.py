from .base import *
from .errors import Abort
