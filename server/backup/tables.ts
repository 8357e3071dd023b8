export const backupMigrations = [
  `create table save_paths (
     game_id text not null,
     path text not null,
     anchors text not null,
     primary key (game_id, path)
   ) strict;
   create table last_backups (game_id text primary key, time text not null) strict;`,
];

export type Tables = {
  /** `anchors` says where the game was when the path was added. */
  save_paths: { game_id: string; path: string; anchors: string };
  /** For the library's badges. The backup folder is the truth. */
  last_backups: { game_id: string; time: string };
};
