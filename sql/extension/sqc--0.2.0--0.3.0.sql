\echo Use "ALTER EXTENSION sqc UPDATE" to load this file. \quit
