% Visits a tree depth first. The proof has to give the three arguments of visit unequal weights. From
% Calautti et al., "Using Linear Constraints for Logic Program Termination Analysis".
input(tree(a,tree(c,null,tree(d,null,null)),tree(b,null,null))).
visit(Tree,[],[]) :- input(Tree).
visit(Left,[Root|Visited],[Right|ToVisit]) :- visit(tree(Root,Left,Right),Visited,ToVisit).
visit(Next,Visited,ToVisit) :- visit(null,Visited,[Next|ToVisit]).

visited(Nodes) :- visit(null,Nodes,[]).
#show visited/1.
