export * from '@covermin/core';
