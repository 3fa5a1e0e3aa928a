select place, town from fastest, unnest(list_items(stops)) with ordinality as u(town, place)
where origin = 'Zürich' and destination = 'Genève' order by place;

delete from leg where origin = 'Bern';
select minutes, list_length(stops) - 2 as changes from fastest
where origin = 'Zürich' and destination = 'Genève';
