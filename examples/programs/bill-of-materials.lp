% The parts that an assembly needs, at any depth, and their total cost. The recursion ends because,
% in this data, no part contains itself.
#table uses(assembly: text, part: text, quantity: integer).
#table price(part: text, unit_price: decimal).

% Via lists the subassemblies on the way to a part, so that a part reached in two ways counts twice.
way(A,P,Q,[]) :- uses(A,P,Q).
way(A,P,Q*R,[B|Via]) :- way(A,B,Q,Via), uses(B,P,R).

#table needs(assembly, part, quantity).
needs(A,P,Total) :- way(A,P,_,_), Total = #sum{ Q,Via : way(A,P,Q,Via) }.

#table cost(assembly, total).
cost(A,Total) :- uses(A,_,_), Total = #sum{ Q*Each,P : needs(A,P,Q), price(P,Each) }.

#show cost/2.
