var floor
var visited[4]

macro Climb $goal
%again:
  set floor, floor + 1
  set visited[floor & 3], floor << 1
  call announce
  jumpIf floor < $goal, %again
endmacro

up:
  Climb 3
  print floor / 2.0
  exit

announce:
  push floor
  pop floor
  print "floor", floor
  ret
