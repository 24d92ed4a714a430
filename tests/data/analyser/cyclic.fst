% Cycles that read no letter, and two ways to read each one:
%   fst-compiler-utf8 cyclic.fst cyclic.a
$IDLE$ = (<X>:<> | y:<> <Y>:<>)*

($IDLE$ (a | b:a) (<NN>:<>)?)+ $IDLE$ <+NN>:<>
