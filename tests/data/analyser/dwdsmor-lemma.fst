% A small grammar with the tags of DWDSmor's lemma automata:
%   fst-compiler-utf8 dwdsmor-lemma.fst dwdsmor-lemma.a
$B$ = <#>:<>
$MODIFIER$ = Kind <~>:<> er | Hilfs | Un <\->:<> glück <~>:<> s

$MODIFIER$ ($B$ z | <\=>:<> \- $B$ Z) immer <NN>:<> |\
ab <\|>:<> (kühl <~>:<> {en<V><Past>}:{te} | <>:g <>:e kühl <~>:<> {en<V><Part>}:{t})
