% The pages that a crawler finds: a large input, sparse numbers, and little to derive.
found(Page) :- seed(Page).
found(Target) :- found(Page), link(Page,Target).
#show found/1.
