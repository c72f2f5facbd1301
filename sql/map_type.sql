-- The type sqcmap: its forms, its order and their errors.
\pset format unaligned
\pset footer off
\pset null NULL

-- One form, whatever the input.
SELECT given, given::sqcmap AS map FROM unnest(ARRAY[
  '{}', ' { } ', '{3/0211=1, 0/12 = 3.5 ,5/1=-2e-7}', '{0/0=1,0/1=1,0/2=1,0/3=1}', '{0/0=1,0/1=1,0/2=1,0/3=2}',
  '{5/231=0,5/20=-0,5/233=0,5/22=0,5/230=0,5/21=0,5/232=0}', '{0/01=1,0/02=1,0/03=1,0/10=1}',
  '{0/=0.1,1/=1.7976931348623157e308,2/=5e-324,3/=16777217,4/=100000}']) AS given;
SELECT sqcmap_send('{0/12=3.5,5/1=4}'), sqcmap_send('{}');

SELECT text '0/1=2'::sqcmap;
SELECT text '{0/1=2} x'::sqcmap;
SELECT text '{0/1=2,}'::sqcmap;
SELECT text '{0/1,0/2}'::sqcmap;
SELECT text '{0/1=}'::sqcmap;
SELECT text '{0/1=NaN}'::sqcmap;
SELECT text '{0/1=Infinity}'::sqcmap;
SELECT text '{0/1=1e999}'::sqcmap;
SELECT text '{0/100=1,0/101=1,0/1=1}'::sqcmap;
SET sqc.max_cells = 2;
SELECT text '{0/=1,1/=2,2/=3}'::sqcmap;
RESET sqc.max_cells;

-- Sorting and hashing agree on which maps are equal.
CREATE TABLE maps AS SELECT unnest(ARRAY[
  '{0/=1}', '{0/0=1,0/1=1,0/2=1,0/3=1}', '{0/=-1}', '{0/=0}', '{0/=-0}', '{}', '{0/=1,1/=1}', '{4/=9}']::sqcmap[]) AS map;
SET enable_sort = off;
SELECT count(*) FROM (SELECT DISTINCT map FROM maps) AS hashed;
RESET enable_sort;
SET enable_hashagg = off;
SELECT map, count(*) FROM maps GROUP BY map ORDER BY map;
DROP TABLE maps;
