-- The type sqcset: its forms, its casts and their errors.
\pset format unaligned
\pset footer off
\pset null NULL

-- One form, whatever the input.
SELECT given, given::sqcset AS set FROM unnest(ARRAY[
  '{}', ' { } ', '{3/0211, 0/12 ,5/1}', '{0/,1/,2/,3/,4/,5/,6/,7/}',
  '{5/231,5/20,5/233,5/22,5/230,5/21,5/232}', '{5/20,5/20,5/20,5/21}', '{5/2,5/232}',
  '{0/01,0/02,0/03,0/10}', '{0/0,0/11,0/2,0/3}']) AS given;
SELECT '3/01'::sqcell::sqcset AS cell, '{}'::sqcell[]::sqcset AS empty,
       '{{0/0,0/1},{0/2,0/3}}'::sqcell[]::sqcset AS two_dimensions, NULL::sqcell[]::sqcset AS null;
SELECT sqcset_send('{0/12,5/1}'), sqcset_send('{}');

SELECT sqcset(ARRAY['0/1', NULL]::sqcell[]);
SELECT text '0/1'::sqcset;
SELECT text '{0/1} x'::sqcset;
SELECT text '{0/1,}'::sqcset;
SELECT text '{0/1 0/2}'::sqcset;
SELECT text '{0/1,0/12x}'::sqcset;
SELECT ('{0/' || repeat('1', 31) || '}')::sqcset;
