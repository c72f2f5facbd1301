\echo Use "ALTER EXTENSION sqc_postgis UPDATE" to load this file. \quit
