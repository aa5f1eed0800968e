import { noticeCommand } from '../../notice-command.js';

export const command = noticeCommand('passage');
