% Who can do what to which file: a large result of three text columns, with few duplicates.
acts(User,Role) :- assigned(User,Role).
acts(User,Junior) :- acts(User,Role), includes(Role,Junior).
covers(Role,File,Right) :- allowed(Role,File,Right).
covers(Role,File,Right) :- covers(Role,Folder,Right), inside(File,Folder).
can(User,File,Right) :- acts(User,Role), covers(Role,File,Right), not locked(File,Right).
#show can/3.
