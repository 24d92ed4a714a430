% A small grammar with Zmorge's tags:
%   fst-compiler-utf8 zmorge.fst zmorge.a
$B$ = <#>:<>
$MODIFIER$ = Kind <\->:<> er | Hilfs | Heiz <~>:<> ung <\->:<> s | Ab

$MODIFIER$ $B$ (zimmer | fahrt) <+NN>:<> |\
ab $B$ (kühl <~>:<> {en<+V><Past>}:{te} | <>:g <>:e kühl <~>:<> {en<+V><PPast>}:{t})
