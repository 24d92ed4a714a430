% A small grammar with SMOR's tags. The tests read what these commands make of it:
%   fst-compiler-utf8 smor.fst smor.a; fst-compact smor.a smor.ca
%   fst-infl2 -q smor.ca smor.words > smor.analyses
$MODIFIER$ = {Ort<NN>}:{orts} | {Erde<NN>}:{erd} | {Kind<NN>}:{kinder} | {Kind<NN>}:{kindes} |\
  {Karte<NN>}:{karten} | {Buch<NN>}:{bücher} | {Fuß<NN>}:{fuß} | {backen<V>}:{back} |\
  {Wasser<NN>}:{wasser} | {Amerika<NPROP>}:{amerika} | {Bau<NN>}:{bau} |\
  {Minister<NN>}:{minister} | {Präsident<NN>}:{präsidenten} | {Wahl<NN>}:{wahl} |\
  {wählen<V><NN><SUFF>}:{wahl} | {Leben<NN>}:{lebens} | {Mittel<NN>}:{mittel} |\
  {Lebensmittel<NN>}:{lebensmittel} | {Armatur<NN>}:{armaturen} |\
  be<VPREF>:<> {arbeiten<V>}:{arbeit} ung <NN>:<> <SUFF>:<> <>:s

$CASE$ = <Nom>:<> | <Acc>:<>
$SG$ = <+NN>:<> $CASE$ <Sg>:<>
$NOUN$ = (Z:zeit | O:oberfläche | P:punsch | V:vater | B:blech | G:gebühr | K:kampf | B:ball |\
  R:regal | N:nische | M:meister | B:brett | W:wahl | B:bereitstellung | \
  be<VPREF>:<> {arbeiten<V>}:{arbeit} ung <SUFF>:<>) $SG$ |\
  H:ha:äus <+NN>:<> <>:e <>:r $CASE$ <Pl>:<>

$PARTICIPLE$ = <>:g <>:e bi:unden <+V>:<> <PPast>:<>
$ADJECTIVE$ = amerikanisch <+ADJ>:<> <Pos>:e |\
  ver<VPREF>:<> {handeln<V>}:{handel} bar <SUFF>:<> <+ADJ>:<>
$VERB$ = (ab<VPART>:<>)? ({kühlen<+V><Past>}:{kühlte} |\
  <>:g <>:e {kühlen<+V><PPast>}:{kühlt}) | ab<VPART>:<> <>:z <>:u kühlen <+V>:<> <zu>:<>
$NAME$ = B:baumeister <+NPROP>:<>

ALPHABET = [a-zäöüß]
$CAPITAL$ = (a:A | b:B | e:E | f:F | k:K | l:L | m:M | o:O | p:P | w:W | z:Z) .*
$NOMINAL$ = ($MODIFIER$* $NOUN$ | $NAME$) || $CAPITAL$
$TRUNCATED$ = \{:<> [A-Z]+ \}:<> \- <TRUNC>:<> $NOMINAL$

$NOMINAL$ | $TRUNCATED$ | $MODIFIER$* ($ADJECTIVE$ | $PARTICIPLE$) | $VERB$
