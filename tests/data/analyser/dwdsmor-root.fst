% A small grammar with the tags of DWDSmor's root automata:
%   fst-compiler-utf8 dwdsmor-root.fst dwdsmor-root.a
$MODIFIER$ = Kind <>:e <>:r | Hilfe:s | <DER>:<> <pref(un)>:<> <>:U <>:n G:glück <>:s |\
  s:Spiel <~>:<> e:<> n:<> <DER>:<> <suff(er)>:<> <>:e <>:r

$MODIFIER$ <COMP>:<> <concat>:<> <+>:<> Z:zimmer <NN>:<> |\
<DER>:<> <prev(ab)>:<> <>:a <>:b (kühl <~>:<> {en<V><Past>}:{te} |\
  <>:g <>:e kühl <~>:<> {en<V><Part>}:{t})
