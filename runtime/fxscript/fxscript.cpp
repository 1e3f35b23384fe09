#include "runtime/vm/coroutine.h"
