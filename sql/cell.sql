SELECT sqc_cell(-75.6972, 45.4215, 8) AS cell, sqc_cell(-75.6972, 45.4215, 8)::bigint AS id;
