% Classifies an OWL EL ontology by the ELK calculus: five-way joins in mutual recursion.
used(C) :- isMainClass(C).
used(C) :- link(_,_,C).
below(C,C) :- used(C).
below(C,"thing") :- isMainClass(C).
below(C,A) :- below(C,Both), conj(Both,A,_).
below(C,B) :- below(C,Both), conj(Both,_,B).
below(C,Both) :- below(C,A), below(C,B), conj(Both,A,B), isSubClass(Both).
link(C,R,D) :- below(C,Some), exists(Some,R,D).
below(C,Some) :- link(C,R,D), below(D,E), subProp(R,S), exists(Some,S,E), isSubClass(Some).
below(C,E) :- below(C,D), subClassOf(D,E).
subsumed(C,D) :- below(C,D), isMainClass(C), isMainClass(D).
#show below/2. #show link/3. #show subsumed/2.
